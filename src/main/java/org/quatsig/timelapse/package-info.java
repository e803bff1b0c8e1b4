/**
 * Time-lapse (4-D) seismic analysis: matching a monitor survey to its base, and their time shift,
 * difference and repeatability. Shifts mean base(t) = monitor(t + shift), so a delay is positive.
 */
package org.quatsig.timelapse;
