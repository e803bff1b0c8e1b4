/** A file's headers as people read them. Internal: it may change. */
package org.quatsig.seismic.internal.listing;
