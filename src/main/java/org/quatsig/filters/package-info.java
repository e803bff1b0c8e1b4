/** The first filters of a seismic flow: band-pass, phase rotation and the amplitude spectrum. */
package org.quatsig.filters;
