/** Bringing a monitor survey to the base's grid and gain. Internal: it may change. */
package org.quatsig.timelapse.internal.matching;
