/**
 * Hides known data for a trial, and weighs the candidates that rebuilt it. Internal: it may change
 * in any release.
 */
package org.quatsig.reconstruct.internal.blend;
