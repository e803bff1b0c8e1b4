/**
 * Where the gaps are, their shapes, and how far they reach from what is known. Internal: it may
 * change in any release.
 */
package org.quatsig.reconstruct.internal.gaps;
