/**
 * Hidden Markov trees on octave bands: the paper's method, and the first pass of the best one.
 * Internal: it may change in any release.
 */
package org.quatsig.denoise.internal.trees;
