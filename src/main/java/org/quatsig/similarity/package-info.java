/**
 * Local similarity and the registration of traces, after Fomel's "Local seismic attributes". Shifts
 * mean reference(x, y) = moving(x, y + shift), in samples.
 */
package org.quatsig.similarity;
