/**
 * Scans of local similarity over trial shifts, and the path through their maxima. Internal: it may
 * change.
 */
package org.quatsig.dsp.internal.scan;
