/**
 * A smooth fit that learns from the data where it must bend, with its standard error. Internal: it
 * may change.
 */
package org.quatsig.timelapse.internal.plate;
