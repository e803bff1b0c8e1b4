/**
 * Finds the cube, gathers or line that trace headers describe. Internal: it may change in any
 * release.
 */
package org.quatsig.seismic.internal.grid;
