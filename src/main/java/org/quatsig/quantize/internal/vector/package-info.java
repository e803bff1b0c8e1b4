/**
 * Lloyd's iteration for any number of channels: the paper's methods and the thorough search.
 * Internal: it may change in any release.
 */
package org.quatsig.quantize.internal.vector;
