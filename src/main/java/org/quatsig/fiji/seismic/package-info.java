/** Seismic files as ImageJ images. Internal. */
package org.quatsig.fiji.seismic;
