/**
 * Numerical pieces that the methods share, each for any number of axes. Internal.
 *
 * <p>The JIT of Java 17 turns a loop into vector instructions only if its body is small and every
 * array in it is indexed alike. So filters here copy lines into {@link org.quatsig.dsp.Lanes}, and
 * work on many lines at once with the loops of {@link org.quatsig.dsp.Vectors}.
 */
package org.quatsig.dsp;
