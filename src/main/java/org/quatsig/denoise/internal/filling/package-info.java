/**
 * Fills the missing samples of a channel, so that transforms can run across them. Internal: it may
 * change in any release.
 */
package org.quatsig.denoise.internal.filling;
