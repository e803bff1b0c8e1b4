/** Charts, wiggles, colour maps and figures, drawn without a display. */
package org.quatsig.fiji.plot;
