/**
 * Time shifts between two surveys, found together with their wavelet match. Internal: it may
 * change.
 */
package org.quatsig.timelapse.internal.shifts;
