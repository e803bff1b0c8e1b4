/**
 * How SEG-Y, SU and RSF lay out their bytes: headers, samples and axes. Internal: it may change in
 * any release.
 */
package org.quatsig.seismic.internal.format;
