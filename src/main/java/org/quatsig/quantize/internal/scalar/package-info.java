/** The exact optimum for one channel. Internal: it may change in any release. */
package org.quatsig.quantize.internal.scalar;
