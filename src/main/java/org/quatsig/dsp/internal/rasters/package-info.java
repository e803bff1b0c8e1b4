/** Arithmetic on rasters, and coarse grids of cells over them. Internal: it may change. */
package org.quatsig.dsp.internal.rasters;
