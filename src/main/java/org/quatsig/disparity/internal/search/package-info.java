/** Runs the stages in order, for a pair, a region or a series. Internal: it may change. */
package org.quatsig.disparity.internal.search;
