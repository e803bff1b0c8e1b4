/** Overlapping, tapered windows, and their spectra. Internal: it may change in any release. */
package org.quatsig.dsp.internal.windows;
