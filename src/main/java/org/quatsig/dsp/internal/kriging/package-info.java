/**
 * Predicts traces from their neighbours, for each frequency of small windows, by a covariance that
 * is learnt from the local dips. Internal: it may change in any release.
 */
package org.quatsig.dsp.internal.kriging;
