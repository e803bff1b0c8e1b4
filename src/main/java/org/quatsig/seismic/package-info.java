/**
 * Seismic files (SEG-Y, Seismic Unix and Madagascar RSF), gain and signal-to-noise ratio. Start
 * from {@link org.quatsig.seismic.SeismicFile} and {@link org.quatsig.seismic.SeismicWriter}.
 */
package org.quatsig.seismic;
