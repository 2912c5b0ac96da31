"""The app's server on a machine with no network, so that a fetch fails without sending anything."""

import sys

import curl_cffi

from ordlib.ui.launch import launch


def refuse(*args, **kwargs):
    raise curl_cffi.CurlError("Could not resolve host", curl_cffi.CurlECode.COULDNT_RESOLVE_HOST)


if __name__ == "__main__":
    curl_cffi.Curl.perform = refuse
    launch(sys.argv[1:])
