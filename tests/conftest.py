from hypothesis import settings
from hypothesis.internal.conjecture import providers

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")
# Hypothesis also draws on the numbers in whichever modules are loaded, so a test's examples would
# depend on the tests that its process happened to run before.
providers._get_local_constants = lambda: providers._local_constants
