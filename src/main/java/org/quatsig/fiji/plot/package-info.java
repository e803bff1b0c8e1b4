/** Pictures with axes, drawn without a display. Internal. */
package org.quatsig.fiji.plot;
