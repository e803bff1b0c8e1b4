/**
 * Writes seismic files, with the headers of their source or new ones. Internal: it may change in
 * any release.
 */
package org.quatsig.seismic.internal.writing;
