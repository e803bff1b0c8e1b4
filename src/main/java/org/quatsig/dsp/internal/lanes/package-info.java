/**
 * Complex arithmetic on many small problems at once, one in each lane of a vector. Internal: it may
 * change in any release.
 */
package org.quatsig.dsp.internal.lanes;
