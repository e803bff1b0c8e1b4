/** Gabor filters, and the equations for a shift that their phases give. Internal: it may change. */
package org.quatsig.disparity.internal.phase;
