/**
 * Measures steady noise: its spectrum, and its level from place to place. Internal: it may change
 * in any release.
 */
package org.quatsig.denoise.internal.noise;
