/** Fields that jump at the edges of moving objects. Internal: it may change. */
package org.quatsig.disparity.internal.piecewise;
