/** Removal of white noise with hidden Markov trees on lapped transforms, after Duval and Chaux. */
package org.quatsig.denoise;
