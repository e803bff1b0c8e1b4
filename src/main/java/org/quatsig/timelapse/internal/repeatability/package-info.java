/** NRMS and predictability. Internal: it may change. */
package org.quatsig.timelapse.internal.repeatability;
