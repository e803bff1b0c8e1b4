/**
 * The second pass: a piloted Wiener filter in steered Fourier windows. Internal: it may change in
 * any release.
 */
package org.quatsig.denoise.internal.wiener;
