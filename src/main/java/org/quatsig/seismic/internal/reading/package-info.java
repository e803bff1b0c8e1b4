/** Recognises and opens seismic files. Internal: it may change in any release. */
package org.quatsig.seismic.internal.reading;
