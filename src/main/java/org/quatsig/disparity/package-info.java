/** What moved between two images. Displacements mean reference(x) = moving(x + d), in pixels. */
package org.quatsig.disparity;
