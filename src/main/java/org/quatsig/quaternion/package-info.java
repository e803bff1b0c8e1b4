/**
 * Quaternions, and images of them: algebra, Fourier transforms and filters.
 *
 * <p>A quaternion image has the axes x, y, channel, z and frame, and the channels 1, i, j, k. Every
 * method also takes one channel as the real part, two as 1 and i, and three as i, j, k.
 */
package org.quatsig.quaternion;
