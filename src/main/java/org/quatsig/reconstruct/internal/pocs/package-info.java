/**
 * The paper's method: projection onto convex sets under a falling threshold. Internal: it may
 * change in any release.
 */
package org.quatsig.reconstruct.internal.pocs;
