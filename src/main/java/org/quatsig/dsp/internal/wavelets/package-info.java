/** How the wavelets of two surveys differ in phase and spectrum. Internal: it may change. */
package org.quatsig.dsp.internal.wavelets;
