/**
 * Small delays between nearly aligned traces, and the warp that removes them. Internal: it may
 * change.
 */
package org.quatsig.dsp.internal.delays;
