/**
 * The pixels that share a codebook, and what a search for their levels must offer. Internal: it may
 * change in any release.
 */
package org.quatsig.quantize.internal.pixels;
