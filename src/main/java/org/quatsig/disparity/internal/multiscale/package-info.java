/** The search for a displacement field from the top of a pyramid down. Internal: it may change. */
package org.quatsig.disparity.internal.multiscale;
