/** An image at ever coarser scales, and the grids of those scales. Internal: it may change. */
package org.quatsig.disparity.internal.pyramid;
