"""The `streamlit` command on a machine with no network, so that a fetch fails without sending anything."""

import curl_cffi
from streamlit.web.cli import main


def refuse(*args, **kwargs):
    raise curl_cffi.CurlError("Could not resolve host", curl_cffi.CurlECode.COULDNT_RESOLVE_HOST)


if __name__ == "__main__":
    curl_cffi.Curl.perform = refuse
    main()
