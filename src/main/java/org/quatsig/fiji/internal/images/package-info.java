/**
 * What an ImageJ image says about itself: its axes and their units. Internal: it may change in any
 * release.
 */
package org.quatsig.fiji.internal.images;
