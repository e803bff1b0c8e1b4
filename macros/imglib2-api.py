# Calls QuatSig's methods on ImgLib2 images. Any real-typed RandomAccessibleInterval will do, with
# the axes x, y, channel, z and frame; trailing axes may be left out.
from math import sin

from jarray import array
from java.util import Random
from net.imglib2.img.array import ArrayImgs
from net.imglib2.view import Views
from org.quatsig.denoise import DenoiseSettings, Denoising
from org.quatsig.fiji.bridge import Images
from org.quatsig.similarity import LocalSimilarity, SimilaritySettings


def dipping_events(noise):
    random = Random(1)
    values = [sin(0.6 * y - 0.2 * x) + noise * random.nextGaussian()
              for y in range(128) for x in range(96)]
    return ArrayImgs.doubles(array(values, "d"), [96, 128])


def mean(image):
    return sum(pixel.getRealDouble() for pixel in Views.iterable(image)) / image.size()


clean, noisy = dipping_events(0), dipping_events(0.8)

# Settings are immutable: each with... returns a changed copy.
denoised = Denoising.denoise(noisy, DenoiseSettings().withSigma(0.8)).denoised()

smoothing = SimilaritySettings().withRadii(5, 10, 1)
for name, image in ("noisy", noisy), ("denoised", denoised):
    similarity = LocalSimilarity.measure(clean, image, smoothing)
    print("Similarity of the %s image to the clean one: %.2f" % (name, mean(similarity)))

# Images.toImagePlus and Images.toImg go to and from ImageJ, sharing the pixels of 32-bit images.
Images.toImagePlus(denoised, "denoised").show()
