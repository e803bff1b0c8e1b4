/**
 * Rebuilds gaps of any shape by shrinkage in small blocks. Internal: it may change in any release.
 */
package org.quatsig.reconstruct.internal.inpainting;
