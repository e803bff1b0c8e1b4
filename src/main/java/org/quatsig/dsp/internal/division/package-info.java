/** Smooth division by shaping regularisation. Internal: it may change. */
package org.quatsig.dsp.internal.division;
