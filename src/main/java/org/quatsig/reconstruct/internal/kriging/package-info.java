/**
 * Rebuilds whole traces by a blend of kriging and interpolation, and foretells the error. Internal:
 * it may change in any release.
 */
package org.quatsig.reconstruct.internal.kriging;
