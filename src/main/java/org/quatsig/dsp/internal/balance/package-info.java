/**
 * The dominant period of traces, and the balancing of their amplitudes and spectra. Internal: it
 * may change.
 */
package org.quatsig.dsp.internal.balance;
