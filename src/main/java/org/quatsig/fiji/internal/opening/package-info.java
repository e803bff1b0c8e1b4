/**
 * Lets File > Open, drag and drop and {@code open()} read seismic files. Internal: it may change.
 */
package org.quatsig.fiji.internal.opening;
