/**
 * Removes noise that is far from Gaussian: clicks, bursts, bad channels and stripes. Internal: it
 * may change in any release.
 */
package org.quatsig.denoise.internal.erratic;
