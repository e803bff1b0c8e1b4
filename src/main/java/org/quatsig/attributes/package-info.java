/** Attributes of the complex trace, after Sergey Fomel's <i>Local seismic attributes</i>. */
package org.quatsig.attributes;
