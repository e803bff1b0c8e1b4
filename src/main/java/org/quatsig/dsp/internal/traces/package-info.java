/** Filters and spectra of whole traces, which run down the y axis. Internal: it may change. */
package org.quatsig.dsp.internal.traces;
