/**
 * The last stage of the search: an equation from every pixel, fitted as stiffly as the data make
 * most likely, and how far the result can be trusted. Internal: it may change.
 */
package org.quatsig.disparity.internal.dense;
