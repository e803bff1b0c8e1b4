/**
 * What an image remembers of the files that it came from. Internal: it may change in any release.
 */
package org.quatsig.seismic.internal.source;
